"""The bench for an RBC: scripted trains, and the CBIs, TSRS, CTC and CSM around it."""

from ctcs_harness.bench.rbc.bench import RbcBench

__all__ = ["RbcBench"]
