-- Asking the server about a program's tests. docs/testing.md describes the messages.
local clients = require('asciilaser.lsp.client')
local notify = require('asciilaser.notify')

local M = {}

---@class asciilaser.Test
---@field name string
---@field spelling string
---@field uri string Of the program, or of its tests file.
---@field range lsp.Range
---@field isSelected boolean
---@field isSample boolean
---@field isMalformed boolean
---@field isRepairable boolean
---@field wrongByte? integer The first wrong one that it printed.
---@field call? string
---@field stdin string
---@field args string[]
---@field verdict 'passed'|'failed'|'undecided'
---@field message string
---@field related? { range: lsp.Range, message: string }[]

---@param buf integer
---@return vim.lsp.Client?
local function up_to_date_client(buf)
  local client = clients.await(buf)
  if client then
    -- Before a request Neovim sends the pending edits of one buffer, which would leave out the
    -- tests file. Before a notification it sends those of all.
    client:notify('workspace/didChangeWatchedFiles', { changes = {} })
  end
  return client
end

---@param buf integer
---@return { tests: asciilaser.Test[], needsArguments: boolean } suite Empty with no server.
function M.suite(buf)
  local client, params = up_to_date_client(buf), { uri = vim.uri_from_bufnr(buf) }
  local reply = client and client:request_sync('al/tests', params, clients.TIMEOUT_MS, buf)
  return reply and reply.result or { tests = {}, needsArguments = false }
end

---Send a request. If it fails, the user is told and `on_result` is not called.
---@param buf integer
---@param method string
---@param params table
---@param on_result? fun(result: any, client: vim.lsp.Client)
---@param on_failure? fun()
---@return vim.lsp.Client? client
function M.send(buf, method, params, on_result, on_failure)
  local client = up_to_date_client(buf)
  if not client then
    return notify.echo('Tests need the language server, which is not attached.')
  end
  client:request(method, params, function(err, result)
    if err then
      notify.echo(err.message)
      if on_failure then
        on_failure()
      end
    elseif on_result then
      on_result(result, client)
    end
  end, buf)
  return client
end

---@param buf integer
---@param command string
---@param arguments table All but `uri`.
---@param on_result? fun(result: any)
function M.execute(buf, command, arguments, on_result)
  arguments = vim.tbl_extend('force', arguments, { uri = vim.uri_from_bufnr(buf) })
  local params = { command = command, arguments = { arguments } }
  M.send(buf, 'workspace/executeCommand', params, on_result)
end

return M
