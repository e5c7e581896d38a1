// Left alone, the bundler cuts a method's page into some 35 scripts, one for each set of pages that shares some code.
// A few files compress far better, and every method's page needs all of them.

/** The bundler's rules that gather what a calculator imports at its start. What it loads later stays apart. */
export const calculatorChunks = [
  // Pages without a calculator load these three as well.
  { name: "preload", test: /preload-helper/, priority: 3 },
  { name: "contents", test: /starlight\/.*TableOfContents/, priority: 2 },
  { name: "preact", test: /node_modules\/(preact\/|@astrojs\/preact\/)/, priority: 2 },
  // The islands that every method's page starts with. A rule takes in all that its modules import.
  { name: "calculator", test: /\/src\/calculator\/(Calculator|LiveSnippets)\.tsx$/ },
];
