export const handlers = {
  'java.net.URI.toString': (url) => url.href,
  'java.net.URI.create': (text) => new URL(text),
};
