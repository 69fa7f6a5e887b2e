import { copierProperties } from "../properties/copier";
import { checkProperties } from "../support/check-properties";

checkProperties(copierProperties, 100);
