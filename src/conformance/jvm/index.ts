export * from './jdk.js';
export * from './maven.js';
export * from './openjpa.js';
export * from './process.js';
