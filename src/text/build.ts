/** The variants of the build. Each turns one member to 1, and the bundler drops what is turned off. */
export const enum Build {
  /** For browsers, where size counts most. It leaves out some fast paths. Its results are the same. */
  IsForBrowsers = 0,
  /**
   * For tests. Each size at which the code changes its route, or how it holds a value, is so low that
   * small inputs lie on both sides of it. Documented limits and the kernel's layout stay as they are.
   */
  HasLowThresholds = 0,
}
