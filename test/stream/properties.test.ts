import { largeProperties } from "../properties/large";
import { streamProperties } from "../properties/stream";
import { checkProperties } from "../support/check-properties";

checkProperties(streamProperties);
checkProperties(largeProperties, 5);
