{ Objects that are freed together share one try. Destruction keeps its order and its place. }
program Example;

uses
  SysUtils, Rig;

procedure FreedInReverse;
var
  Source, Target: TRes;
begin
  Target := nil;
  Source := TRes.Create('source');
  try
    Target := TRes.Create('target');
    Source.Work;
    Target.Work;
  finally
    Target.Free;
    Source.Free;
  end;
end;

procedure FreedInOrder;
var
  Head, Body, Foot: TRes;
begin
  Body := nil;
  Foot := nil;
  Head := TRes.Create('head');
  try
    Body := TRes.Create('body');
    Foot := TRes.Create('foot');
    Body.Work;
  finally
    Head.Free;
    Body.Free;
    Foot.Free;
  end;
end;

procedure Nested;
var
  Outer, Inner: TRes;
begin
  Outer := TRes.Create('outer');
  try
    Outer.Work;
    Inner := TRes.Create('inner');
    try
      Inner.Work;
    finally
      Inner.Free;
    end;
    Outer.Work;
  finally
    Outer.Free;
  end;
end;

procedure Crossing;
var
  Early, Late: TRes;
begin
  Late := nil;
  try
    Early := TRes.Create('early');
    try
      Early.Work;
      Late := TRes.Create('late');
      Early.Work;
    finally
      Early.Free;
    end;
    Late.Work;
  finally
    Late.Free;
  end;
end;

procedure ReusedVariable;
var
  Page: TRes;
begin
  Page := TRes.Create('first');
  try
    Page.Work;
  finally
    Page.Free;
  end;
  Step('between');
  Page := TRes.Create('second');
  try
    Page.Work;
  finally
    Page.Free;
  end;
end;

begin
  Run('FreedInReverse', FreedInReverse);
  Run('FreedInOrder', FreedInOrder);
  Run('Nested', Nested);
  Run('Crossing', Crossing);
  Run('ReusedVariable', ReusedVariable);
end.
