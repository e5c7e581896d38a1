export { schnabel } from "./schnabel.ts";
export { schumacherEschmeyer } from "./schumacher-eschmeyer.ts";
