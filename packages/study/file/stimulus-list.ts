import { recipeKey, type StimulusRecipe } from './recipe.js';

/** A study's distinct stimuli, in the order in which its file first asks for them. */
export class StimulusList {
  readonly recipes: StimulusRecipe[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(recipe: StimulusRecipe): number {
    const key = recipeKey(recipe);
    const index = this.indices.get(key) ?? this.recipes.push(recipe) - 1;
    this.indices.set(key, index);
    return index;
  }
}
