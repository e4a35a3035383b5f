{ The caller gets nothing to free if the function raises. }
program Example;

uses
  SysUtils, Rig;

function InResult: TRes;
begin
  Result := TRes.Create('item');
  try
    Result.Tag := 1;
    Result.Work;
  except
    Result.Free;
    raise;
  end;
end;

function InALocal: TRes;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  try
    Borrow(Item);
  except
    Item.Free;
    raise;
  end;
  Result := Item;
end;

function FromAFactory: TRes;
begin
  Result := NewRes('item');
  try
    if Flag(0) then
      Exit;
    Result.Work;
  except
    Result.Free;
    raise;
  end;
end;

function InBranches: TRes;
begin
  if Flag(0) then
    Result := TRes.Create('long')
  else
    Result := TRes.Create('short');
  try
    Result.Work;
  except
    Result.Free;
    raise;
  end;
end;

function Optional: TRes;
begin
  Result := nil;
  if Flag(0) then
  begin
    Result := TRes.Create('item');
    try
      Result.Work;
    except
      Result.Free;
      raise;
    end;
  end;
end;

function Ownerless: TWidget;
begin
  Result := TWidget.Create(nil);
  try
    Result.Work;
  except
    Result.Free;
    raise;
  end;
end;

function BesideATemporary: TRes;
var
  Source: TRes;
begin
  Source := TRes.Create('source');
  try
    Result := TRes.Create('item');
    try
      Result.Tag := Source.Size;
    except
      Result.Free;
      raise;
    end;
  finally
    Source.Free;
  end;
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
