{ The finally block has other work, which must not run if the try was never reached. }
program Example;

uses
  SysUtils, Rig;

procedure FreesComeLast;
var
  Sender, Receiver: TRes;
begin
  Sender := TRes.Create('sender');
  Receiver := TRes.Create('receiver');
  try
    Sender.Work;
  finally
    Borrow(Receiver);
    // Free both ends.
    Sender.Free;
    Receiver.Free;
  end;
end;

procedure FreeComesFirst;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  Page.Work;
  try
    Step('draw');
  finally
    Page.Free;
    Step('flush');
  end;
end;

procedure SeveralFreesComeFirst;
var
  Page, Font: TRes;
begin
  Page := TRes.Create('page');
  Font := TRes.Create('font');
  Lock.Enter;
  try
    Step('draw');
  finally
    Font.Free;
    Page.Free;
    Lock.Leave;
  end;
end;

procedure OneMadeInside;
var
  Sender, Reply: TRes;
begin
  Sender := TRes.Create('sender');
  Lock.Enter;
  Reply := nil;
  try
    Reply := TRes.Create('reply');
    Reply.Work;
  finally
    Lock.Leave;
    FreeAndNil(Sender);
    if Assigned(Reply) then
      FreeAndNil(Reply);
  end;
end;

procedure HandlerOnlyFrees;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  Page.Work;
  try
    Step('draw');
  except
    Page.Free;
  end;
end;

begin
  Run('FreesComeLast', FreesComeLast);
  Run('FreeComesFirst', FreeComesFirst);
  Run('SeveralFreesComeFirst', SeveralFreesComeFirst);
  Run('OneMadeInside', OneMadeInside);
  Run('HandlerOnlyFrees', HandlerOnlyFrees);
end.
