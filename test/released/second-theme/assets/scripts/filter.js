const fold = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();

/** Narrows a list of titles to those that hold every word typed, whatever the case and accents. */
export function addFilter() {
  const filter = document.querySelector(".filter");
  if (!filter) return;
  const [input, status] = filter.children;
  const sections = [...document.querySelectorAll(".filtered")].map((section) => ({
    section,
    jump: [...document.querySelectorAll(".letters a")].find((link) => `letter-${link.textContent}` === section.id),
    items: [...section.querySelectorAll("li")].map((item) => ({
      item,
      words: fold(`${item.querySelector("a").textContent} ${item.dataset.aliases ?? ""}`),
    })),
  }));

  function narrow() {
    const wanted = fold(input.value).split(/\s+/).filter(Boolean);
    let count = 0;
    for (const { section, jump, items } of sections) {
      const before = count;
      for (const { item, words } of items) {
        item.hidden = !wanted.every((word) => words.includes(word));
        if (!item.hidden) count++;
      }
      section.hidden = count === before;
      if (jump) jump.hidden = section.hidden;
    }
    status.textContent = wanted.length ? status.dataset.results.replace("{n}", count) : "";
  }
  input.addEventListener("input", narrow);
  // The browser fills the field in again when the reader comes back.
  addEventListener("pageshow", narrow);
  filter.hidden = false;
}
