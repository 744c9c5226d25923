import type { StatementKind } from "../syntax/org/theorems.js";

type Kind = StatementKind | "equation" | "section" | "algorithm";

// biome-ignore format: the columns of `WORDS`
const KINDS: Kind[] = [
  "theorem", "lemma", "proposition", "corollary", "conjecture", "claim", "fact",
  "axiom", "definition", "assumption", "example", "exercise", "problem", "remark",
  "observation", "notation", "proof", "solution", "equation", "section", "algorithm",
];

/** These are a model's translations. In a note, `\newtheorem` gives a theorem any other word. */
const WORDS: Record<string, string | undefined> = {
  de: `Satz Lemma Proposition Korollar Vermutung Behauptung Tatsache
    Axiom Definition Annahme Beispiel Übung Aufgabe Bemerkung
    Beobachtung Notation Beweis Lösung Gleichung Abschnitt Algorithmus`,
  es: `Teorema Lema Proposición Corolario Conjetura Afirmación Hecho
    Axioma Definición Supuesto Ejemplo Ejercicio Problema Nota
    Observación Notación Demostración Solución Ecuación Sección Algoritmo`,
  fr: `Théorème Lemme Proposition Corollaire Conjecture Assertion Fait
    Axiome Définition Hypothèse Exemple Exercice Problème Remarque
    Observation Notation Démonstration Solution Équation Section Algorithme`,
  it: `Teorema Lemma Proposizione Corollario Congettura Affermazione Fatto
    Assioma Definizione Ipotesi Esempio Esercizio Problema Nota
    Osservazione Notazione Dimostrazione Soluzione Equazione Sezione Algoritmo`,
  pt: `Teorema Lema Proposição Corolário Conjectura Afirmação Fato
    Axioma Definição Hipótese Exemplo Exercício Problema Nota
    Observação Notação Demonstração Solução Equação Seção Algoritmo`,
  ru: `Теорема Лемма Предложение Следствие Гипотеза Утверждение Факт
    Аксиома Определение Предположение Пример Упражнение Задача Замечание
    Наблюдение Обозначение Доказательство Решение Уравнение Раздел Алгоритм`,
  ja: "定理 補題 命題 系 予想 主張 事実 公理 定義 仮定 例 演習 問題 注意 観察 記法 証明 解答 式 節 アルゴリズム",
  zh: "定理 引理 命题 推论 猜想 断言 事实 公理 定义 假设 例 练习 问题 注 观察 记号 证明 解 公式 节 算法",
  ko: "정리 보조정리 명제 따름정리 추측 주장 사실 공리 정의 가정 예 연습문제 문제 비고 관찰 표기법 증명 풀이 식 절 알고리즘",
  ar: `مبرهنة تمهيدية قضية نتيجة حدسية ادعاء حقيقة
    مسلمة تعريف افتراض مثال تمرين مسألة ملاحظة
    مشاهدة ترميز برهان حل معادلة قسم خوارزمية`,
};

/** What a numbered part of a text is called in `language`, or else in English. */
export function wordFor(kind: Kind, language: string): string {
  const words = WORDS[language.split("-")[0]?.toLowerCase() ?? ""]?.split(/\s+/);
  return words?.[KINDS.indexOf(kind)] ?? kind.charAt(0).toUpperCase() + kind.slice(1);
}
