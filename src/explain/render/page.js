// Steps through the page. In an editor's panel it also tells the editor the step, and offers the other views.
(() => {
  "use strict";
  const host = typeof acquireVsCodeApi === "function" ? acquireVsCodeApi() : undefined;
  const element = (id) => document.getElementById(id);
  const steps = [...document.querySelectorAll("[data-step]")].sort((a, b) => a.dataset.step - b.dataset.step);
  const [header, source] = [document.querySelector("header"), element("source")];
  const program = source.textContent;
  let current = -1;

  function markSource(step) {
    const [from, to] = [Number(step.dataset.from), Number(step.dataset.to)];
    const mark = document.createElement("mark");
    mark.textContent = program.slice(from, to);
    source.replaceChildren(program.slice(0, from), mark, program.slice(to));
    source.scrollTop = mark.offsetTop - source.clientHeight / 3;
  }

  // The header stays on top, and so does the graph in a narrow window.
  function reveal(step) {
    const aside = document.querySelector("aside");
    const covered = header.offsetHeight + (aside && aside.offsetLeft <= step.offsetParent.offsetLeft ? aside.offsetHeight : 0);
    step.style.scrollMargin = `${covered + 12}px 24px 24px`;
    step.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  // `later` steps are dimmed only once the reader has begun to step.
  function show(wanted, isStepping = true) {
    current = Math.max(0, Math.min(wanted, steps.length - 1));
    const step = steps[current];
    if (!step) return;
    document.querySelectorAll(".current").forEach((marked) => marked.classList.remove("current"));
    steps.forEach((other, index) => other.classList.toggle("later", isStepping && index > current));
    [step, element(step.dataset.partner)].forEach((marked) => marked?.classList.add("current"));
    element("position").value = `${current + 1} of ${steps.length}`;
    ["first", "back"].forEach((id) => element(id).setAttribute("aria-disabled", current === 0));
    ["next", "last"].forEach((id) => element(id).setAttribute("aria-disabled", current === steps.length - 1));
    markSource(step);
    if (isStepping) reveal(step);
    host?.postMessage({ kind: "step", step: current, isStepping });
  }

  const moves = { first: () => 0, back: () => current - 1, next: () => current + 1, last: () => steps.length - 1 };
  const keys = { Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.next, End: moves.last };

  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    show(keys[event.key]());
  });

  document.addEventListener("click", ({ target }) => {
    const chosen = target.closest("[data-step], [data-goto]");
    if (Object.hasOwn(moves, target.id)) show(moves[target.id]());
    else if (chosen && getSelection().isCollapsed) show(Number(chosen.dataset.step ?? chosen.dataset.goto));
    else if (target.dataset.view) host?.postMessage({ kind: "view", view: target.dataset.view });
    else if (target.id === "every-node") host?.postMessage({ kind: "everyNode", everyNode: target.checked });
    else if (target.id === "widen") host?.postMessage({ kind: "widen" });
  });

  new ResizeObserver(() => document.body.style.setProperty("--header", `${header.offsetHeight}px`)).observe(header);
  document.body.classList.add("stepping");
  element("stepper").hidden = steps.length === 0;
  element("choices").hidden = !host;

  if (host) {
    window.addEventListener("message", ({ data }) => {
      if (data?.kind !== "restore") return;
      document.querySelectorAll("#every-node").forEach((box) => (box.checked = data.everyNode));
      show(data.step ?? 0, data.step !== undefined);
    });
    host.postMessage({ kind: "ready" });
  } else {
    const linked = /^#step-(\d+)$/.exec(location.hash);
    show(linked ? linked[1] - 1 : 0, linked !== null);
  }
})();
