module.exports = {
  core: require("std-json"),
  marshal: require("std-json/marshal"),
  native: require("std-json/native"),
  stream: require("std-json/stream"),
};
