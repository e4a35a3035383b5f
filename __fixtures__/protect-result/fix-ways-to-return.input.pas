{ The caller gets nothing to free if the function raises. }
program Example;

uses
  SysUtils, Rig;

function InResult: TRes;
begin
  Result := TRes.Create('item');
  Result.Tag := 1;
  Result.Work;
end;

function InALocal: TRes;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  Borrow(Item);
  Result := Item;
end;

function FromAFactory: TRes;
begin
  Result := NewRes('item');
  if Flag(0) then
    Exit;
  Result.Work;
end;

function InBranches: TRes;
begin
  if Flag(0) then
    Result := TRes.Create('long')
  else
    Result := TRes.Create('short');
  Result.Work;
end;

function Optional: TRes;
begin
  Result := nil;
  if Flag(0) then
  begin
    Result := TRes.Create('item');
    Result.Work;
  end;
end;

function Ownerless: TWidget;
begin
  Result := TWidget.Create(nil);
  Result.Work;
end;

function BesideATemporary: TRes;
var
  Source: TRes;
begin
  Source := TRes.Create('source');
  Result := TRes.Create('item');
  Result.Tag := Source.Size;
  Source.Free;
end;

procedure Subject;
begin
  InResult.Free;
  InALocal.Free;
  FromAFactory.Free;
  InBranches.Free;
  Optional.Free;
  Ownerless.Free;
  BesideATemporary.Free;
end;

begin
  Run('Subject', Subject);
end.
