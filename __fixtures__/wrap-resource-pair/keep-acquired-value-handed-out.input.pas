{ Whoever receives the acquired value is to release it. }
unit Example;

interface

uses
  SysUtils, Classes, Pools;

implementation

procedure Lease(Pool: TPool; out Session: TObject);
begin
  Session := Pool.Acquire;
  if Session.ToString <> '' then
    Exit;
  Pool.Release(Session);
end;

function Filled(Jobs: TThreadList): TList;
var
  List: TList;
begin
  List := Jobs.LockList;
  if List.Count > 0 then
    Exit(List);
  Jobs.UnlockList;
  Result := nil;
end;

function FilledInResult(Jobs: TThreadList): TList;
begin
  Result := Jobs.LockList;
  if Result.Count > 0 then
    Exit;
  Jobs.UnlockList;
  Result := nil;
end;

end.
