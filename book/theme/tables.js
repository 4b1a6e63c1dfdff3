// On a phone, turns each table that does not fit into a card for each row. tables.css draws them.
"use strict";

(() => {
  /** A row of more lines than this is a column of single words, which is hard to read. */
  const MOST_LINES = 4;
  const phone = matchMedia("(max-width: 620px)");
  const tables = [...document.querySelectorAll("main table")];

  /**
   * @param {HTMLTableElement} table
   * @returns {boolean}
   */
  function isCramped(table) {
    const line = parseFloat(getComputedStyle(table).lineHeight);
    const isTall = [...table.rows].some((row) => row.offsetHeight > (MOST_LINES + 1) * line);
    return isTall || table.offsetWidth > table.parentElement.clientWidth;
  }

  /** @returns {void} */
  function arrange() {
    for (const table of tables) {
      table.classList.remove("cards");
      table.classList.toggle("cards", phone.matches && isCramped(table));
    }
  }

  // A card has no heading above it, so each cell names its own column.
  for (const table of tables) {
    const headings = [...table.querySelectorAll("th")].map((heading) => heading.textContent);
    for (const cell of table.querySelectorAll("td")) {
      cell.dataset.heading = headings[cell.cellIndex] ?? "";
    }
  }

  arrange();
  document.fonts.ready.then(arrange);
  // A table in a fold has no size until the fold opens.
  document.addEventListener("toggle", arrange, true);
  // A phone also resizes the window as it scrolls, to hide its address bar.
  let width = innerWidth;
  addEventListener("resize", () => {
    if (width !== innerWidth) arrange();
    width = innerWidth;
  });
})();
