// Reads orders from standard input, and prints the sum of their ids and the place of the last one.
import { valuesAsync } from "std-json/stream";

let idSum = 0;
let last;
for await (last of valuesAsync(process.stdin, JSON.parse(process.argv[2])))
  idSum += last.get("id").number;
const { offset, line, column } = last.location;
console.log(JSON.stringify({ idSum, offset, line, column }));
