"use strict";
// Draws a clause's scenarios when it is opened. page.py writes the data; text only ever goes in as text.
const language = document.documentElement.dataset.language;
const say = (english, chinese) => ({ en: english, zh: chinese })[language] ?? `${english} ${chinese}`;
let data;

function library() {
  data ??= JSON.parse(document.getElementById("data").textContent);
  return data;
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const text = (number) => library().texts[number];
const scenariosOf = (details) => details.dataset.scenarios.trim().split(" ").map((n) => library().scenarios[n]);
const badge = (verdict) => document.querySelector(`.by-verdict .verdict.${verdict}`).cloneNode(true);

function scenarioWords(clause) {
  const details = clause.querySelector("[data-scenarios]");
  return details ? scenariosOf(details).flatMap((scenario) => scenario.slice(0, 3).map(text)).join(" ") : "";
}

function checksTable(steps) {
  const titles = [say("Check", "检查项"), say("Expected", "预期"), say("Observed", "实测"), say("Margin", "裕量"), say("Time", "时间"), say("Position", "位置")];
  const table = element("table", "checks", element("thead", "", element("tr", "", ...titles.map((title) => element("th", "", title)))));
  for (const [name, verdict, checks] of steps) {
    const cell = element("td", "", text(name), " ", text(verdict) === "pass" ? "" : badge(text(verdict)));
    cell.colSpan = titles.length;
    table.append(element("tr", `step ${text(verdict)}`, cell));
    for (const check of checks) {
      const [held, timeMs, position] = check.slice(4);
      const cells = [...check.slice(0, 4).map(text), `${(timeMs / 1000).toFixed(3)} s`, position === null ? "" : `${position.toFixed(1)} m`];
      table.append(element("tr", held ? "held" : "missed", ...cells.map((value) => element("td", "", value))));
    }
  }
  return table;
}

function evidence([page, plot, capture]) {
  const link = (href, title) => Object.assign(element("a", "", title), { href });
  const links = element("p", "links");
  if (page) links.append(link(`${page}#sequence`, say("Message sequence chart", "消息序列图")));
  if (capture) links.append(link(capture, say("Capture", "抓包文件")));
  const picture = Object.assign(element("img"), { loading: "lazy", width: 900, height: 380, alt: say("Speed and distance", "速度-距离曲线") });
  return plot ? [Object.assign(picture, { src: plot }), links] : [links];
}

function draw(details) {
  if (details.childElementCount > 1) return;
  let lastRule;
  for (const [name, id, rule, source, attempts] of scenariosOf(details)) {
    if (rule !== lastRule && text(rule)) details.append(element("p", "said", text(rule)));
    lastRule = rule;
    attempts.forEach(([verdict, reason, run, links, steps], earlier) => {
      const shown = text(verdict) === "fail" && "should" in details.dataset ? "warning" : text(verdict);
      const which = attempts.length > 1 ? ` · ${earlier ? say("Retest", "复测") : say("First test", "初测")} · ${say("run", "运行")} ${run + 1}` : "";
      const item = element("div", "played", badge(shown), " ", text(name), which, element("small", "", `${text(id)} · ${text(source)}`));
      if (text(reason)) item.append(element("p", "reason", text(reason)));
      if (steps.length) item.append(checksTable(steps));
      item.append(...evidence(links));
      details.append(item);
    });
  }
}

function openLinkedClause() {
  const details = document.querySelector(".clause:target [data-scenarios]");
  if (details) details.open = true;
}

document.addEventListener("toggle", ({ target }) => target.open && "scenarios" in target.dataset && draw(target), true);
addEventListener("hashchange", openLinkedClause);
addEventListener("load", openLinkedClause);
