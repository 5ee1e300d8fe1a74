"""No module imports itself through others, whether at its top or inside a function."""

import graphlib

import grimp

PACKAGES = ("ctcs_protocol", "ctcs_reference", "ctcs_adapters", "ctcs_reports", "ctcs_harness")


def test_the_modules_can_be_put_in_order():
    graph = grimp.build_graph(*PACKAGES, exclude_type_checking_imports=True, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) - {module} for module in graph.modules}
    assert "ctcs_harness.steps.phrases" in imports["ctcs_harness.steps.registry"]
    graphlib.TopologicalSorter(imports).prepare()  # A CycleError names the modules.
