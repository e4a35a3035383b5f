{ Setting the variable to nil before the try would lose the object that it holds. }
program Example;

uses
  SysUtils, Rig;

procedure Renew(var Item: TRes);
begin
  try
    Item.Work;
    Item.Free;
    Item := nil;
    Item := TRes.Create('new');
  except
    FreeAndNil(Item);
    raise;
  end;
end;

procedure Parameter;
var
  Item: TRes;
begin
  Item := TRes.Create('old');
  try
    Renew(Item);
  finally
    Item.Free;
  end;
end;

procedure SetByNestedRoutine;
var
  Item: TRes;

  procedure Prepare;
  begin
    Item := TRes.Create('prepared');
  end;

begin
  Prepare;
  try
    Item.Work;
    FreeAndNil(Item);
    Item := TRes.Create('second');
  finally
    Item.Free;
  end;
end;

begin
  Run('Parameter', Parameter);
  Run('SetByNestedRoutine', SetByNestedRoutine);
end.
