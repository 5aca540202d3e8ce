// Asking server.py.

/** Posts `question`, and returns the server's reply or throws its message. */
export async function ask({ ServerConnection }, name, question) {
  const settings = ServerConnection.makeSettings();
  const request = { method: "POST", body: JSON.stringify(question) };
  const response = await ServerConnection.makeRequest(`${settings.baseUrl}kinbook/${name}`, request, settings);
  if (!response.ok) throw await ServerConnection.ResponseError.create(response);
  return response.json();
}
