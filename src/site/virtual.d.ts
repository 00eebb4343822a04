/// <reference types="@astrojs/starlight/locals" />

declare module 'virtual:shapebook/book' {
  const book: import('./book-data.ts').BookData;
  export default book;
}
