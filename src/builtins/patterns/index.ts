export { qr } from '../qr';
export { split } from '../split';
