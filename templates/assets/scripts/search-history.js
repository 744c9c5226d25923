// Keeps a search in the history's entry that the reader leaves, for Back to find.

export const keptSearch = () => history.state?.search;

export function keepSearch(search, url) {
  try {
    history.replaceState({ ...history.state, search }, "", url);
  } catch {
    // Safari refuses when it is asked very often. Back then finds an earlier query.
  }
}
