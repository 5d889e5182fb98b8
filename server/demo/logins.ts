export interface Login {
  email: string;
  password: string;
}

export const DEMO_PASSWORD = "demo";

/** The same three people, with the same ids, are in every mode of the demo. */
export const LOGINS = {
  admin: { id: 8, name: "Olivia Hart", email: "admin@example.com", password: DEMO_PASSWORD },
  member: { id: 9, name: "Maya Lindqvist", email: "member@example.com", password: DEMO_PASSWORD },
  colleague: {
    id: 10,
    name: "Theo Okafor",
    email: "colleague@example.com",
    password: DEMO_PASSWORD,
  },
} as const;
