export { asObject } from './as-object';
export { fromJson, type FromJsonOptions, type JsonData } from './from-json';
export { type FromPlain, fromPlain, type ToPlain, toPlain } from './plain';
export { toJson, type ToJsonOptions } from './to-json';
