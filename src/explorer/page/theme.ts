// The theme is the reader's own affair, and so no part of a link.

const STORED_AS = 'perlhash-theme';

/** A browser may withhold its storage from a page. The choice then lasts until the page is left. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function restoreTheme(): void {
  const theme = withStorage((storage) => storage.getItem(STORED_AS));
  if (theme === 'light' || theme === 'dark') document.documentElement.style.colorScheme = theme;
}

export function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
  withStorage((storage) => storage.setItem(STORED_AS, style.colorScheme));
}
