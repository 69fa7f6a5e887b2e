import { streamProperties } from "../properties/stream";
import { checkProperties } from "../support/check-properties";

checkProperties(streamProperties);
