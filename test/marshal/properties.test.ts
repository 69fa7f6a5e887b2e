import { typedProperties } from "../properties/typed";
import { checkProperties } from "../support/check-properties";

checkProperties(typedProperties, 250);
