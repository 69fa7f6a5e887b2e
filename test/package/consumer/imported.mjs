export * as core from "std-json";
export * as marshal from "std-json/marshal";
export * as native from "std-json/native";
export * as stream from "std-json/stream";
