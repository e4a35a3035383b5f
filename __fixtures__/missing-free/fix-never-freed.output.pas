{ Every use only borrows the object, and nothing frees it. }
program Example;

uses
  SysUtils, Rig;

function Measure: Integer;
var
  Probe: TRes;
begin
  Probe := TRes.Create('probe');
  try
    if Flag(0) then
      Exit(0);
    Result := Probe.Size;
  finally
    Probe.Free;
  end;
end;

procedure InAFunction;
begin
  Measure;
end;

procedure Lent;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  try
    Borrow(Item);
    Step('afterwards');
  finally
    Item.Free;
  end;
end;

procedure FromAFactory;
var
  Item: TRes;
begin
  Item := NewRes('item');
  try
    Item.Work;
  finally
    Item.Free;
  end;
end;

procedure InALoop;
var
  Row: TRes;
  I: Integer;
begin
  for I := 1 to 2 do
  begin
    Row := TRes.Create('row');
    try
      Row.Work;
    finally
      Row.Free;
    end;
  end;
end;

procedure Overwritten;
var
  Page: TRes;
begin
  Page := TRes.Create('first');
  try
    Page.Work;
  finally
    Page.Free;
  end;
  Page := TRes.Create('second');
  try
    Page.Work;
  finally
    Page.Free;
  end;
end;

procedure Two;
var
  Source, Target: TRes;
begin
  Target := nil;
  Source := TRes.Create('source');
  try
    Target := TRes.Create('target');
    Target.Tag := Source.Size;
  finally
    Target.Free;
    Source.Free;
  end;
end;

procedure Ownerless;
var
  Widget: TWidget;
begin
  Widget := TWidget.Create(nil);
  try
    Widget.Work;
  finally
    Widget.Free;
  end;
end;

begin
  Run('InAFunction', InAFunction);
  Run('Lent', Lent);
  Run('FromAFactory', FromAFactory);
  Run('InALoop', InALoop);
  Run('Overwritten', Overwritten);
  Run('Two', Two);
  Run('Ownerless', Ownerless);
end.
