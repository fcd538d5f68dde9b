export { bless, ref } from '../bless';
