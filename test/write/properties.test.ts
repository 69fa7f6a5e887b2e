import { writerProperties } from "../properties/writer";
import { checkProperties } from "../support/check-properties";

checkProperties(writerProperties, 100);
