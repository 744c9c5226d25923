/** Paper cannot be unfolded. print.css does the same in the browsers that let it. */
export function unfoldForPrint() {
  addEventListener("beforeprint", () => {
    const folded = document.querySelectorAll(".e-content details:not([open])");
    for (const details of folded) details.open = true;
    const foldAgain = () => {
      for (const details of folded) details.open = false;
    };
    addEventListener("afterprint", foldAgain, { once: true });
  });
}
