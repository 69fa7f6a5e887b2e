import { editProperties } from "../properties/edit";
import { checkProperties } from "../support/check-properties";

checkProperties(editProperties);
