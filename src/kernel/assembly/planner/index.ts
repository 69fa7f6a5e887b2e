// A second module, which works in the memory of the first. Only a program that makes plain data carries it.

export { plan } from "./plan";
export { unescape } from "./unescape";
