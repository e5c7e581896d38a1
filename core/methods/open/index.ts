export { fisherFord } from "./fisher-ford.ts";
export { jollySeber } from "./jolly-seber.ts";
export { manlyParr } from "./manly-parr.ts";
