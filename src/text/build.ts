/**
 * tsup.config.ts replaces this file in the build for browsers, where size counts most. That build
 * leaves out some fast paths. Its results are the same.
 */
export const enum Build {
  IsForBrowsers = 0,
}
