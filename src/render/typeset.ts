/** The HTML of formulas and of highlighted code, by their source. Pages share it, and each build starts it afresh. */
export const typeset = new Map<string, string>();
