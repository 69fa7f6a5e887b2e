import { patchProperties } from "../properties/patch";
import { checkProperties } from "../support/check-properties";

checkProperties(patchProperties);
