export { lock_keys, unlock_keys } from './lock-keys';
