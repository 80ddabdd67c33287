/** Two routes that share the second customer. The third has no demand. */
export function sharedOrder([first, second, third] = ["North", "East", "Idle"]) {
  const problem = {
    depot: { x: 0, y: 0 },
    customers: [
      { id: first, x: 0, y: 3, demand: 60 },
      { id: second, x: 4, y: 0, demand: 120.5 },
      { id: third, x: -1, y: -1, demand: 0 },
    ],
    capacity: 100,
  };
  const routes = [
    {
      stops: [
        { customer: first, quantity: 60 },
        { customer: second, quantity: 20.5 },
      ],
    },
    { stops: [{ customer: second, quantity: 100 }] },
  ];
  return { problem, plan: { routes } };
}
