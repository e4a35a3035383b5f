{ If a later constructor raises, the earlier objects leak. }
program Example;

uses
  SysUtils, Rig;

procedure Two;
var
  Source, Target: TRes;
begin
  Source := TRes.Create('source');
  Target := TRes.Create('target');
  try
    Target.Work;
  finally
    Target.Free;
    Source.Free;
  end;
end;

procedure ThreeWithComments;
var
  Head, Body, Foot: TRes;
begin
  Head := TRes.Create('head'); // top
  // The middle.
  Body := NewRes('body');
  Foot := TRes.Create('foot'); // bottom
  try
    Body.Work;
  finally
    FreeAndNil(Head);
    FreeAndNil(Body);
    FreeAndNil(Foot);
  end;
end;

procedure InALoop;
var
  Source, Target: TRes;
  I: Integer;
begin
  for I := 1 to 2 do
  begin
    Source := TRes.Create('source');
    Target := TRes.Create('target');
    try
      Target.Work;
    finally
      Source.Free;
      Target.Free;
    end;
  end;
end;

procedure TwoTrysStartedLate;
var
  Source, Target: TRes;
begin
  Source := TRes.Create('source');
  Target := TRes.Create('target');
  try
    try
      Target.Work;
    finally
      Target.Free;
    end;
    Source.Work;
  finally
    Source.Free;
  end;
end;

begin
  Run('Two', Two);
  Run('ThreeWithComments', ThreeWithComments);
  Run('InALoop', InALoop);
  Run('TwoTrysStartedLate', TwoTrysStartedLate);
end.
