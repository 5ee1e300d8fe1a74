const form = document.getElementById("filter");
const search = document.getElementById("search");
const filtered = document.getElementById("filtered");
const clauses = [...document.querySelectorAll(".clause")];
const texts = new Map();

// A Chinese keyboard gives full-width digits and colons, and an ideographic full stop for the dot.
const fold = (text) => text.normalize("NFKC").replaceAll("。", ".").toLowerCase();

function matches(clause, word) {
  // A number means that clause and those under it: 6.3 finds neither 6.30 nor 8.6.3.
  const id = `${clause.id.toLowerCase()}.`;
  const prefix = `${word.replace(/^@|\.$/g, "")}.`;
  if (/^[a-z0-9]+:$/.test(word)) return id.startsWith(word);
  if (/^[a-z0-9]+:[a-z0-9.]{2,}$/.test(prefix)) return id.startsWith(prefix);
  if (/^(\d+|[a-z])\.\d[a-z0-9.]*$/.test(prefix)) return id.includes(`:${prefix}`);
  if (!texts.has(clause)) texts.set(clause, fold(`${clause.textContent} ${scenarioWords(clause)}`));
  return texts.get(clause).includes(word);
}

function applyFilter() {
  const verdicts = [...form.querySelectorAll("[name=verdict]:checked")].map((box) => box.value);
  const selectedOnly = form.querySelector("#selected-only:checked");
  const words = fold(search.value).split(/\s+/).filter(Boolean);
  let shown = 0;
  for (const clause of clauses) {
    const wanted = !verdicts.length || verdicts.includes(clause.dataset.verdict);
    const outside = selectedOnly && "unselected" in clause.dataset;
    clause.hidden = outside || !(wanted && words.every((word) => matches(clause, word)));
    if (!clause.hidden) shown += 1;
  }
  for (const group of document.querySelectorAll(".standard, .section")) {
    const rows = group.querySelectorAll(".clause:not([hidden])").length;
    group.hidden = !rows;
    if (group.matches(".section")) group.style.setProperty("--rows", rows);
  }
  // This line prints too, so that a filtered copy cannot pass for the whole matrix.
  filtered.hidden = shown === clauses.length;
  filtered.textContent = say(`Filtered: ${shown} of ${clauses.length} clauses are shown.`, `已筛选：显示 ${clauses.length} 条中的 ${shown} 条。`);
}

form.hidden = false;
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  applyFilter();
  const heading = form.previousElementSibling;
  if (heading.getBoundingClientRect().top < 0) heading.scrollIntoView();
});
// Some browsers restore the form's state on reload.
addEventListener("pageshow", () => {
  if (search.value || form.querySelector(":checked")) applyFilter();
});
addEventListener("beforeprint", () => {
  for (const declared of document.querySelectorAll(".declared")) declared.open = true;
});
