/** `value` in upper-case hexadecimal, with at least `width` digits. */
export function hex(value: number, width: number): string {
  return value.toString(16).toUpperCase().padStart(width, "0");
}
