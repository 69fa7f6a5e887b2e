export { plan } from "./plan";
export { unescape } from "./unescape";
