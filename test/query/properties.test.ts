import { queryProperties } from "../properties/query";
import { checkProperties } from "../support/check-properties";

checkProperties(queryProperties);
