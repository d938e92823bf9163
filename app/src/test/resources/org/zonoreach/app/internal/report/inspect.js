// Uses every control of the report, looks for clipped or overlapping text, and leaves what it saw in the page.
(() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const seen = {faults: [], pairs: 0, title: document.title, images: all("img").length, tubes: all(".grid svg").length};
  const plane = () => document.querySelector("#plane svg");

  function checkText(chart) {
    const frame = chart.getBoundingClientRect();
    const boxes = [];
    for (const text of all("text", chart)) {
      const box = text.getBoundingClientRect();
      if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) {
        seen.faults.push("clipped: " + text.textContent);
      }
      if (text.getAttribute("font-size") * frame.width / chart.viewBox.baseVal.width < 9) {
        seen.faults.push("too small: " + text.textContent);
      }
      if (boxes.some((b) => b.left < box.right && box.left < b.right && b.top < box.bottom && box.top < b.bottom)) {
        seen.faults.push("overlaps: " + text.textContent);
      }
      boxes.push(box);
    }
  }

  function choose(select, value) {
    select.value = value;
    select.dispatchEvent(new Event("change", {bubbles: true}));
    return select.selectedOptions[0].text;
  }

  all(".grid svg").forEach(checkText);
  if (plane()) {
    seen.opensWith = plane().getAttribute("aria-label");
    seen.layers = all("#projections .legend input").map((box) => box.value);
    const visible = () => all(".method0", plane()).some((mark) => getComputedStyle(mark).display !== "none");
    const [across, up] = all("#axes select");
    for (const x of [...across.options].map((option) => option.value)) {
      const xName = choose(across, x);
      for (const y of [...up.options].map((option) => option.value)) {
        const expected = choose(up, y) + " against " + xName;
        if (plane().getAttribute("aria-label") !== expected || !visible()) {
          seen.faults.push("not shown: " + expected);
        }
        checkText(plane());
        seen.pairs++;
      }
    }
    document.querySelector("#projections .legend input").click();
    choose(across, "0");
    if (visible()) {
      seen.faults.push("a cleared layer is still shown");
    }
  }
  if (document.documentElement.scrollWidth > document.documentElement.clientWidth) {
    seen.faults.push("the page is wider than the window");
  }
  document.body.dataset.seen = btoa(String.fromCharCode(...new TextEncoder().encode(JSON.stringify(seen))));
})();
