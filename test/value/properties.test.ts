import { treeProperties } from "../properties/tree";
import { checkProperties } from "../support/check-properties";

checkProperties(treeProperties);
