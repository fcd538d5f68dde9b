export * from './operators';
export * from './patterns';
export * from './program';
