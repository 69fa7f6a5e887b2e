import { json5Properties, repairProperties } from "../properties/repair";
import { checkProperties } from "../support/check-properties";

checkProperties({ ...repairProperties, ...json5Properties }, 1000);
