// The globals that browsers, Node and edge runtimes share, besides those of the language. They follow the Minimum
// Common Web Platform API of Ecma's TC55, without `self` and the error events, which Node lacks.

const CLASSES = `
  AbortController AbortSignal Blob BroadcastChannel ByteLengthQueuingStrategy CompressionStream CountQueuingStrategy
  Crypto CryptoKey CustomEvent DecompressionStream DOMException Event EventTarget File FormData Headers MessageChannel
  MessageEvent MessagePort Navigator Performance ReadableByteStreamController ReadableStream ReadableStreamBYOBReader
  ReadableStreamBYOBRequest ReadableStreamDefaultController ReadableStreamDefaultReader Request Response SubtleCrypto
  TextDecoder TextDecoderStream TextEncoder TextEncoderStream TransformStream TransformStreamDefaultController URL
  URLPattern URLSearchParams WebAssembly WebSocket CloseEvent WritableStream WritableStreamDefaultController
  WritableStreamDefaultWriter`;

const VALUES = `
  atob btoa clearInterval clearTimeout console crypto fetch navigator performance queueMicrotask setInterval setTimeout
  structuredClone`;

/** The types in the signatures of those. Names that a schema is likely to have, such as `Algorithm`, are left out. */
const TYPES = `
  AddEventListenerOptions AllowSharedBufferSource BlobPart BlobPropertyBag BodyInit BufferSource Console CryptoKeyPair
  CustomEventInit EventInit EventListener EventListenerObject EventListenerOptions EventListenerOrEventListenerObject
  FilePropertyBag FormDataEntryValue HeadersInit ImportMeta JsonWebKey KeyUsage MessageEventInit QueuingStrategy
  ReadableStreamController ReadableStreamReader ReadableStreamReadResult ReadableWritablePair ReferrerPolicy RequestCache
  RequestCredentials RequestInfo RequestInit RequestMode RequestRedirect ResponseInit StreamPipeOptions
  StructuredSerializeOptions TextDecodeOptions TextDecoderOptions UnderlyingSink UnderlyingSource`;

export const SHARED_GLOBALS: ReadonlySet<string> = new Set(`${CLASSES} ${VALUES} ${TYPES}`.trim().split(/\s+/));
