import colour from "@img/colour";

// The package's types speak of a default export, but its `module.exports` is the function itself.
export const Colour = colour as unknown as typeof colour.default;
