import { nativeProperties } from "../properties/native";
import { checkProperties } from "../support/check-properties";

checkProperties(nativeProperties);
